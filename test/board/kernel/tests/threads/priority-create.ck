use strict;
use warnings;
use tests::tests;
check_expected ([<<'EOF']);
(priority-create) begin
(priority-create) highest runs at 63
(priority-create) main has created highest
(priority-create) main has created lowest and lower
(priority-create) lower runs at 30
(priority-create) main runs at 29
(priority-create) lowest runs at 0
(priority-create) end
EOF
pass;
