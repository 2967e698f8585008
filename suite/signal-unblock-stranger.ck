# -*- perl -*-
use strict;
use warnings;
use tests::tests;
use tests::threads::signals;
check_signals ("S1", "sending-with-kill",
               "any thread may send SIG_UNBLOCK. Only SIG_KILL is limited to"
               . " descendants.",
               <<'EOF');
(signal-unblock-stranger) begin
(signal-unblock-stranger) to a sibling: 0
(signal-unblock-stranger) the sleeper is ready
(signal-unblock-stranger) end
EOF
pass;
