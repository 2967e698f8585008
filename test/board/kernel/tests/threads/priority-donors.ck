use strict;
use warnings;
use tests::tests;
check_expected ([<<'EOF']);
(priority-donors) begin
(priority-donors) with both locks, main has 34
(priority-donors) high got its lock
(priority-donors) medium got its lock
(priority-donors) with a, main has 32
(priority-donors) low got its lock
(priority-donors) with neither, main has 31
(priority-donors) end
EOF
pass;
