use strict;
use warnings;
use tests::tests;
check_expected ([<<'EOF']);
(mlfqs-nice) begin
(mlfqs-nice) with nice -20, main has 63
(mlfqs-nice) with nice 20 and a waiter, main is below 24
(mlfqs-nice) the contender got the lock
(mlfqs-nice) after much work, main has 0
(mlfqs-nice) end
EOF
pass;
