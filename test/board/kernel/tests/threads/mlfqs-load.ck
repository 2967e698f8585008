use strict;
use warnings;
use tests::tests;
check_expected ([<<'EOF']);
(mlfqs-load) begin
(mlfqs-load) after 2 seconds the load is 0 hundredths
(mlfqs-load) after 3 seconds the load is 10 hundredths
(mlfqs-load) after 4 seconds the load is 20 hundredths
(mlfqs-load) end
EOF
pass;
