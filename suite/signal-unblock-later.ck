# -*- perl -*-
use strict;
use warnings;
use tests::tests;
use tests::threads::signals;
check_signals ("D1", "sig_unblock",
               "kill only queues SIG_UNBLOCK. The receiver stays blocked "
               . "until the next switch.",
               <<'EOF');
(signal-unblock-later) begin
(signal-unblock-later) before a switch, the sleeper is blocked
(signal-unblock-later) after it, the sleeper is ready
(signal-unblock-later) end
EOF
pass;
