# -*- perl -*-
use strict;
use warnings;
use tests::tests;
check_expected ([<<'EOF']);
(priority-donate-sleeper) begin
(priority-donate-sleeper) the holder woke in time, at 40
(priority-donate-sleeper) main got the lock
(priority-donate-sleeper) end
EOF
pass;
