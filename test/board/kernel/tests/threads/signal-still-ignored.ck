use strict;
use warnings;
use tests::tests;
check_expected ([<<'EOF']);
(signal-still-ignored) begin
(signal-still-ignored) kill returned 0
(signal-still-ignored) end
EOF
pass;
