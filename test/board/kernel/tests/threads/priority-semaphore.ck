use strict;
use warnings;
use tests::tests;
check_expected ([<<'EOF']);
(priority-semaphore) begin
(priority-semaphore) high woke
(priority-semaphore) sema_up 1 returned
(priority-semaphore) medium woke
(priority-semaphore) sema_up 2 returned
(priority-semaphore) low woke
(priority-semaphore) sema_up 3 returned
(priority-semaphore) end
EOF
pass;
