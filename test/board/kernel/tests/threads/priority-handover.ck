use strict;
use warnings;
use tests::tests;
check_expected ([<<'EOF']);
(priority-handover) begin
(priority-handover) main has 31
(priority-handover) high got its lock
(priority-handover) end
EOF
pass;
