# The guest's first process: one Kubernetes node with its control plane. Each program logs to /share/logs.
NODE_IP=10.0.0.1
mount -t cgroup2 cgroup2 /sys/fs/cgroup
mount --make-rshared /
modprobe -a overlay br_netfilter veth dummy virtio_console
mkdir -p /share/logs /etc/cni/net.d /etc/kubernetes /etc/containerd
echo node-1 >/proc/sys/kernel/hostname
echo '127.0.0.1 localhost node-1' >/etc/hosts

ip link set lo up
ip link add node type dummy
ip address add "$NODE_IP/24" dev node
ip link set node up
ip route add default dev node
iptables -t nat -A PREROUTING -d 10.96.0.1 -p tcp --dport 443 -j DNAT --to-destination "$NODE_IP:6443"

cat >/etc/cni/net.d/pods.conflist <<END
{ "cniVersion": "0.4.0", "name": "pods", "plugins": [{ "type": "bridge", "bridge": "pods", "isGateway": true,
  "ipam": { "type": "host-local", "subnet": "10.244.0.0/24", "routes": [{ "dst": "0.0.0.0/0" }] } }] }
END
cat >/etc/containerd/config.toml <<END
version = 2
[plugins."io.containerd.grpc.v1.cri"]
  sandbox_image = "images.example.com/pause:1"
  cni = { bin_dir = "/usr/lib/cni", conf_dir = "/etc/cni/net.d" }
[plugins."io.containerd.grpc.v1.cri".containerd.runtimes.runc]
  runtime_type = "io.containerd.runc.v2"
  base_runtime_spec = "/etc/containerd/spec.json"
[timeouts]
  "io.containerd.timeout.task.state" = "60s"
END

# Node and the store's engine are too large to import under emulation. Images link to them, on a disk that every
# container sees.
mkdir /opt/large
mount -o ro /dev/vdb /opt/large
ln -s /opt/large/node /usr/local/bin/node
large='{ "destination": "/opt/large", "type": "bind", "source": "/opt/large", "options": ["rbind", "ro"] },'
ctr oci spec | sed "s|\"mounts\": \\[|&$large|" >/etc/containerd/spec.json

cd /etc/kubernetes
openssl req -x509 -newkey ec -pkeyopt ec_paramgen_curve:prime256v1 -nodes -days 2 -subj /CN=kubernetes \
  -addext "subjectAltName=IP:127.0.0.1,IP:10.96.0.1" -keyout server.key -out server.crt 2>/dev/null
openssl ecparam -name prime256v1 -genkey -noout -out accounts.key
openssl rand -hex 16 >token
echo "$(cat token),admin,admin,system:masters" >tokens.csv
cat >kubeconfig <<END
clusters: [{ name: guest, cluster: { server: 'https://127.0.0.1:6443', certificate-authority: $PWD/server.crt } }]
users: [{ name: admin, user: { token: '$(cat token)' } }]
contexts: [{ name: guest, context: { cluster: guest, user: admin } }]
current-context: guest
END
cat >kubelet.yaml <<END
apiVersion: kubelet.config.k8s.io/v1beta1
kind: KubeletConfiguration
cgroupDriver: cgroupfs
failSwapOn: false
resolvConf: ''
runtimeRequestTimeout: 15m
volumeStatsAggPeriod: 15s
nodeLeaseDurationSeconds: 240
nodeStatusUpdateFrequency: 30s
authentication: { anonymous: { enabled: false }, webhook: { enabled: false } }
authorization: { mode: AlwaysAllow }
END

# Under emulation a program can miss a deadline of its own, and give up.
keep() { while :; do "$@"; sleep 5; done >>"/share/logs/${1##*/}" 2>&1 & }
# Fewer collections save much of the emulator's time.
export GOGC=400

keep etcd --data-dir=/run/etcd --unsafe-no-fsync --log-level=error
keep kube-apiserver --etcd-servers=http://127.0.0.1:2379 --advertise-address=$NODE_IP \
  --tls-cert-file=server.crt --tls-private-key-file=server.key --endpoint-reconciler-type=none \
  --service-cluster-ip-range=10.96.0.0/24 --token-auth-file=tokens.csv --authorization-mode=RBAC \
  --service-account-issuer=https://kubernetes --service-account-key-file=accounts.key \
  --service-account-signing-key-file=accounts.key --enable-priority-and-fairness=false --request-timeout=5m \
  --feature-gates=MutatingAdmissionPolicy=true,SizeBasedListCostEstimate=false --runtime-config=admissionregistration.k8s.io/v1beta1=true
keep node /share/control.js
until [ -e /run/api-ready ]; do sleep 2; done
keep containerd --log-level=warn
until ctr --namespace k8s.io images import /share/images.tar; do sleep 5; done
keep kubelet --config=kubelet.yaml --kubeconfig=kubeconfig --node-ip=$NODE_IP --housekeeping-interval=30s
keep kube-controller-manager --kubeconfig=kubeconfig --leader-elect=false --secure-port=0 --root-ca-file=server.crt \
  --controllers=daemonset,deployment,replicaset,serviceaccount,root-ca-cert-publisher,persistentvolume-binder
wait
