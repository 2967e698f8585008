# -*- perl -*-
use strict;
use warnings;
use tests::tests;
check_expected ([<<'EOF']);
(mlfqs-bounds) begin
(mlfqs-bounds) with nice -20, main has 63
(mlfqs-bounds) with nice 20 and after much work, main has 0
(mlfqs-bounds) end
EOF
pass;
