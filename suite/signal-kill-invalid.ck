# -*- perl -*-
use strict;
use warnings;
use tests::tests;
use tests::threads::signals;
check_signals ("S1", "sending-with-kill",
               "kill returns -1 and sends nothing for SIG_CHLD and SIG_CPU.",
               <<'EOF');
(signal-kill-invalid) begin
(signal-kill-invalid) SIG_CHLD: -1
(signal-kill-invalid) SIG_CPU: -1
(signal-kill-invalid) the child is ready
(signal-kill-invalid) end
EOF
pass;
