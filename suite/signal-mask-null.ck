# -*- perl -*-
use strict;
use warnings;
use tests::tests;
use tests::threads::signals;
check_signals ("M2", "sets-and-masks",
               "either set of sigprocmask may be null; with a null new set it "
               . "only reports the mask.",
               <<'EOF');
(signal-mask-null) begin
(signal-mask-null) the mask is reported, and stays: yes
(signal-mask-null) end
EOF
pass;
