# -*- perl -*-
use strict;
use warnings;
use tests::tests;
use tests::threads::signals;
check_signals ("S1", "sending-with-kill",
               "kill returns -1 for a tid that was never given out.",
               <<'EOF');
(signal-kill-nobody) begin
(signal-kill-nobody) SIG_KILL: -1
(signal-kill-nobody) SIG_UNBLOCK: -1
(signal-kill-nobody) end
EOF
pass;
