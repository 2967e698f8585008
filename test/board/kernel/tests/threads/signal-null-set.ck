use strict;
use warnings;
use tests::tests;
check_expected ([<<'EOF']);
(signal-null-set) begin
(signal-null-set) sigprocmask returned 0
(signal-null-set) the mask is as it was set
(signal-null-set) end
EOF
pass;
