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
> SIG_CHLD 7 6
(signal-chld-count) another child ends
> SIG_CHLD 7 5
(signal-chld-count) end
EOF
pass;
