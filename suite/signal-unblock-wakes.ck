# -*- perl -*-
use strict;
use warnings;
use tests::tests;
use tests::threads::signals;
check_signals ("D1", "sig_unblock",
               "SIG_UNBLOCK is delivered at the next switch, whichever "
               . "thread is chosen, and makes a blocked thread ready.",
               <<'EOF');
(signal-unblock-wakes) begin
(signal-unblock-wakes) the sleeper is ready
(signal-unblock-wakes) kill returned 0
(signal-unblock-wakes) end
EOF
pass;
