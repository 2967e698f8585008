use strict;
use warnings;
use tests::tests;
check_expected ([<<'EOF']);
(signal-newborn) begin
SIG_KILL from main (1) to child (3): terminated
SIG_CHLD from child (3) to main (1): children created 1, alive 0
(signal-newborn) end
EOF
pass;
