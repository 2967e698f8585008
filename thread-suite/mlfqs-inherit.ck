# -*- perl -*-
use strict;
use warnings;
use tests::tests;
check_expected ([<<'EOF']);
(mlfqs-inherit) begin
(mlfqs-inherit) the child has nice 7
(mlfqs-inherit) end
EOF
pass;
