# -*- perl -*-
use strict;
use warnings;
use tests::tests;
use tests::threads::signals;
check_signals ("D1", "sig_unblock",
               "SIG_UNBLOCK to a thread that is not blocked does nothing. "
               . "thread_unblock() asserts that its thread is blocked.",
               <<'EOF');
(signal-unblock-ready) begin
(signal-unblock-ready) having blocked afterwards, the child is blocked
(signal-unblock-ready) end
EOF
pass;
