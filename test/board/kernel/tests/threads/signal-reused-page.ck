use strict;
use warnings;
use tests::tests;
check_expected ([<<'EOF']);
(signal-reused-page) begin
(signal-reused-page) the orphan ends
(signal-reused-page) the newcomer ends
(signal-reused-page) end
EOF
pass;
