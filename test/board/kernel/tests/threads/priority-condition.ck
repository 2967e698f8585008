use strict;
use warnings;
use tests::tests;
check_expected ([<<'EOF']);
(priority-condition) begin
(priority-condition) high woke
(priority-condition) main has signalled once
(priority-condition) medium woke
(priority-condition) low woke
(priority-condition) end
EOF
pass;
