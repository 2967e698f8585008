# -*- perl -*-
use strict;
use warnings;
use tests::tests;
use tests::threads::signals;
check_signals ("S5", "parents-and-children",
               "an orphan signals nobody, also when a new thread has taken "
               . "the page of its dead parent.",
               <<'EOF');
(signal-chld-reused) begin
+ SIG_CHLD
(signal-chld-reused) the orphan ends
- SIG_CHLD
(signal-chld-reused) the orphan is gone
(signal-chld-reused) end
EOF
pass;
