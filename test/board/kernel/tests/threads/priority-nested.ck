use strict;
use warnings;
use tests::tests;
check_expected ([<<'EOF']);
(priority-nested) begin
(priority-nested) main has 32
(priority-nested) main has 33
(priority-nested) medium got a, at 33
(priority-nested) high got b
(priority-nested) medium ends at 32
(priority-nested) main has 31
(priority-nested) end
EOF
pass;
