use strict;
use warnings;
use tests::tests;
check_expected ([<<'EOF']);
(alarm-crowd) begin
(alarm-crowd) every sleeper is done
(alarm-crowd) end
EOF
pass;
