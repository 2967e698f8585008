use strict;
use warnings;
use tests::tests;
check_expected ([<<'EOF']);
(alarm-creators) begin
(alarm-creators) the tids differ
(alarm-creators) end
EOF
pass;
