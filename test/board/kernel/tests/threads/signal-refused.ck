use strict;
use warnings;
use tests::tests;
check_expected ([<<'EOF']);
(signal-refused) begin
(signal-refused) kill returned -1, with interrupts on
(signal-refused) signal returned -1, with interrupts on
(signal-refused) sigprocmask returned -1, with interrupts on
(signal-refused) end
EOF
pass;
