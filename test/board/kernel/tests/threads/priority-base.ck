use strict;
use warnings;
use tests::tests;
check_expected ([<<'EOF']);
(priority-base) begin
(priority-base) set to 50, main has 50
(priority-base) set to 20, main has 40
(priority-base) donor got its lock
(priority-base) without the lock, main has 20
(priority-base) end
EOF
pass;
