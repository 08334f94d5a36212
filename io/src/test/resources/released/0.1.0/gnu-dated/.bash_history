#1700000000
ls -l
#1700000001
echo 'é ă → 😀'
#1700000002
for x in a b
do echo $x
done
#1700000003
cd C:\new\
#0
: colon
