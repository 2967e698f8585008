# -*- perl -*-
use strict;
use warnings;
use tests::tests;
check_expected ([<<'EOF']);
(priority-bounds) begin
(priority-bounds) highest runs at 63
(priority-bounds) main runs at 63
(priority-bounds) lowest runs at 0
(priority-bounds) main runs at 0
(priority-bounds) end
EOF
pass;
