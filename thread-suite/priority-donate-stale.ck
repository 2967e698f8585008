# -*- perl -*-
use strict;
use warnings;
use tests::tests;
check_expected ([<<'EOF']);
(priority-donate-stale) begin
(priority-donate-stale) main has 31
(priority-donate-stale) high got the lock
(priority-donate-stale) end
EOF
pass;
