# -*- perl -*-
use strict;
use warnings;
use tests::tests;
check_expected ([<<'EOF']);
(priority-sema-handler) begin
(priority-sema-handler) the interrupt comes
(priority-sema-handler) the waiter woke
(priority-sema-handler) end
EOF
pass;
