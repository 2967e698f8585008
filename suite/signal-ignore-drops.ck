# -*- perl -*-
use strict;
use warnings;
use tests::tests;
use tests::threads::signals;
check_signals ("M5", "ignoring",
               "an ignored signal is thrown away. Unlike a masked one, it "
               . "does not come later.",
               <<'EOF');
(signal-ignore-drops) begin
- SIG_CHLD
(signal-ignore-drops) the child is gone
(signal-ignore-drops) end
EOF
pass;
