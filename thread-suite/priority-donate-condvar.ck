# -*- perl -*-
use strict;
use warnings;
use tests::tests;
check_expected ([<<'EOF']);
(priority-donate-condvar) begin
(priority-donate-condvar) low woke
(priority-donate-condvar) high got the lock
(priority-donate-condvar) medium woke
(priority-donate-condvar) end
EOF
pass;
