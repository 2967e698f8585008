# -*- perl -*-
use strict;
use warnings;
use tests::tests;
check_expected ([<<'EOF']);
(alarm-blocked) begin
(alarm-blocked) the sleeper is blocked
(alarm-blocked) end
EOF
pass;
