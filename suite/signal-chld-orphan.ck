# -*- perl -*-
use strict;
use warnings;
use tests::tests;
use tests::threads::signals;
check_signals ("S5", "parents-and-children",
               "no SIG_CHLD is sent if the parent has ended. Its page is "
               . "freed by then, so a pointer to it must not be followed.",
               <<'EOF');
(signal-chld-orphan) begin
+ SIG_CHLD
(signal-chld-orphan) the orphan ends
- SIG_CHLD
(signal-chld-orphan) the orphan is gone
(signal-chld-orphan) end
EOF
pass;
