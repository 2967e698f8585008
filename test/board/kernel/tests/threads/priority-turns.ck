use strict;
use warnings;
use tests::tests;
check_expected ([<<'EOF']);
(priority-turns) begin
(priority-turns) the turns were abcabcabc
(priority-turns) end
EOF
pass;
