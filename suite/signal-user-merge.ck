# -*- perl -*-
use strict;
use warnings;
use tests::tests;
use tests::threads::signals;
check_signals ("S4", "merging",
               "signals of one kind that are pending together are delivered "
               . "once, with the last sender.",
               <<'EOF', <<'EOF');
(signal-user-merge) begin
= SIG_USER from=7:last to=5:target earlier=6:first
(signal-user-merge) kill accepted 2 signals
(signal-user-merge) end
EOF
(signal-user-merge) begin
(signal-user-merge) kill accepted 0 signals
(signal-user-merge) end
EOF
pass;
