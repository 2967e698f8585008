# -*- perl -*-
use strict;
use warnings;
use tests::tests;
use tests::threads::signals;
check_signals ("D4", "running-handlers",
               "a signal stays queued while its receiver is blocked, and is "
               . "delivered when that thread is about to run again.",
               <<'EOF');
(signal-deliver-blocked) begin
(signal-deliver-blocked) the victim is blocked
! (signal-deliver-blocked) the victim ran on
(signal-deliver-blocked) once woken, the victim is gone
(signal-deliver-blocked) end
EOF
pass;
