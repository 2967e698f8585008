use strict;
use warnings;
use tests::tests;
check_expected ([<<'EOF']);
(signal-twice) begin
(signal-twice) the sleeper woke
(signal-twice) end
EOF
pass;
