# -*- perl -*-
use strict;
use warnings;
use tests::tests;
use tests::threads::signals;
check_signals ("S1", "sending-with-kill",
               "kill returns -1 and sends nothing when SIG_KILL is meant for"
               . " a sibling or a parent.",
               <<'EOF');
(signal-kill-stranger) begin
(signal-kill-stranger) to a sibling: -1
(signal-kill-stranger) to the parent: -1
(signal-kill-stranger) the sibling is ready
(signal-kill-stranger) end
EOF
pass;
