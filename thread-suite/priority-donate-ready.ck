# -*- perl -*-
use strict;
use warnings;
use tests::tests;
check_expected ([<<'EOF']);
(priority-donate-ready) begin
(priority-donate-ready) the holder runs at 31
(priority-donate-ready) main got the lock
(priority-donate-ready) the bystander runs
(priority-donate-ready) end
EOF
pass;
