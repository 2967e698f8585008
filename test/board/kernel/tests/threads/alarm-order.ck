use strict;
use warnings;
use tests::tests;
check_expected ([<<'EOF']);
(alarm-order) begin
(alarm-order) early woke in time
(alarm-order) middle woke in time
(alarm-order) twin woke in time
(alarm-order) late woke in time
(alarm-order) end
EOF
pass;
