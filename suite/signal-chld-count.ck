# -*- perl -*-
use strict;
use warnings;
use tests::tests;
use tests::threads::signals;
check_signals ("S5", "sig_chld",
               "when a child ends, its parent's handler prints how many "
               . "children it has created and how many are alive.",
               <<'EOF');
(signal-chld-count) begin
(signal-chld-count) one child ends
> SIG_CHLD created=7 alive=6 from=4:first to=3:tester
(signal-chld-count) another child ends
> SIG_CHLD created=7 alive=5 from=10:last to=3:tester
(signal-chld-count) end
EOF
pass;
