# -*- perl -*-
use strict;
use warnings;
use tests::tests;
use tests::threads::signals;
check_signals ("S4", "merging",
               "two SIG_CHLD that are pending together are delivered once, "
               . "and the count of live children still drops by two.",
               <<'EOF');
(signal-chld-merge) begin
(signal-chld-merge) two children end
= SIG_CHLD created=7 alive=5 from=10:last to=3:tester earlier=4:first
(signal-chld-merge) end
EOF
pass;
