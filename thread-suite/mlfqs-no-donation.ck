# -*- perl -*-
use strict;
use warnings;
use tests::tests;
check_expected ([<<'EOF']);
(mlfqs-no-donation) begin
(mlfqs-no-donation) with a waiter, main has at most 23
(mlfqs-no-donation) after thread_set_priority, main has at most 23
(mlfqs-no-donation) end
EOF
pass;
