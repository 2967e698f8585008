# -*- perl -*-
use strict;
use warnings;
use tests::tests;
check_expected ([<<'EOF']);
(priority-donate-raise) begin
(priority-donate-raise) set to 50, main has 50
(priority-donate-raise) set to 20, main has 40
(priority-donate-raise) donor got the lock
(priority-donate-raise) without the lock, main has 20
(priority-donate-raise) end
EOF
pass;
