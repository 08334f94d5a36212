cd C:\new\
echo 'ă'
a<\n>b`
last
