# -*- perl -*-
use strict;
use warnings;
use tests::tests;
use tests::threads::signals;
check_signals ("S1", "sending-with-kill",
               "SIG_KILL may be sent to any descendant, not only to a child.",
               <<'EOF');
(signal-kill-grandchild) begin
(signal-kill-grandchild) kill returned 0
(signal-kill-grandchild) the grandchild is gone
(signal-kill-grandchild) end
EOF
pass;
