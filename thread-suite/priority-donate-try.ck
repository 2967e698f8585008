# -*- perl -*-
use strict;
use warnings;
use tests::tests;
check_expected ([<<'EOF']);
(priority-donate-try) begin
(priority-donate-try) with the lock, main has 40
(priority-donate-try) donor got the lock
(priority-donate-try) without the lock, main has 20
(priority-donate-try) end
EOF
pass;
