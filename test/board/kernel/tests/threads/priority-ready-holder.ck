use strict;
use warnings;
use tests::tests;
check_expected ([<<'EOF']);
(priority-ready-holder) begin
(priority-ready-holder) the holder runs at 31
(priority-ready-holder) main got the lock
(priority-ready-holder) the bystander runs
(priority-ready-holder) end
EOF
pass;
