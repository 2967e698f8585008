use strict;
use warnings;
use tests::tests;
check_expected ([<<'EOF']);
(mlfqs-recent) begin
(mlfqs-recent) second 1: recent_cpu is right, and the load is 2 hundredths
(mlfqs-recent) second 2: recent_cpu is right, and the load is 3 hundredths
(mlfqs-recent) second 3: recent_cpu is right, and the load is 5 hundredths
(mlfqs-recent) end
EOF
pass;
