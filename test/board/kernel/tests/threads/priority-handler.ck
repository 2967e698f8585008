use strict;
use warnings;
use tests::tests;
check_expected ([<<'EOF']);
(priority-handler) begin
(priority-handler) the waiter woke
(priority-handler) main goes on
(priority-handler) end
EOF
pass;
