"""The sweep over PGA, beside the reference single bearing and the ideal one."""
