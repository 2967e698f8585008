# -*- perl -*-
use strict;
use warnings;
use tests::tests;
use tests::threads::signals;
check_signals ("D2", "running-handlers",
               "kill only queues the signal. Its handler runs when the "
               . "scheduler next chooses the receiver.",
               <<'EOF');
(signal-deliver-later) begin
(signal-deliver-later) before a switch, the victim is ready
(signal-deliver-later) after it, the victim is gone
(signal-deliver-later) end
EOF
pass;
