use strict;
use warnings;
use tests::tests;
check_expected ([<<'EOF']);
(alarm-lengths) begin
(alarm-lengths) asked for 5, slept 5
(alarm-lengths) asked for 0, slept 0
(alarm-lengths) asked for -3, slept 0
(alarm-lengths) asked for 1, slept 1
(alarm-lengths) asked for 12, slept 12
(alarm-lengths) end
EOF
pass;
