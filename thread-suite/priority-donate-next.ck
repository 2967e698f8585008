# -*- perl -*-
use strict;
use warnings;
use tests::tests;
check_expected ([<<'EOF']);
(priority-donate-next) begin
(priority-donate-next) first has 40
(priority-donate-next) second got the lock
(priority-donate-next) end
EOF
pass;
